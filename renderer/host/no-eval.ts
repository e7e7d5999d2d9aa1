// zod would otherwise try to compile its checks, which the content policy forbids.
import { z } from 'zod';

z.config({ jitless: true });

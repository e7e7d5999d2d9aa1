import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * The file that Kerf was started with. Unless it is packaged, the first plain argument is the app's
 * own folder. A Linux desktop may give the file as a URL.
 */
export function caseArgument(argv: readonly string[], namesApp = false): string | undefined {
  const plain = argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const file = plain.at(namesApp ? 1 : 0);
  try {
    return file?.startsWith('file://') ? fileURLToPath(file) : file && resolve(file);
  } catch {
    return undefined; // a file on another host
  }
}

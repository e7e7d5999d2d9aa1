import { X } from 'lucide-react';
import { Button, IconButton } from '../controls/buttons.tsx';
import { LOST_CONNECTION, useConnection } from '../host/connection.ts';
import { dismissNotice, useNotice } from './notices.ts';

export function NoticeBar() {
  const { notice } = useNotice();
  const { isLost } = useConnection();
  if (isLost) {
    return (
      <div className="notice failure" role="alert">
        <span>{LOST_CONNECTION} Your edits are kept in this tab.</span>
        <Button onPress={() => location.reload()}>Reconnect</Button>
      </div>
    );
  }
  if (!notice) return null;
  const { text, isFailure } = notice;
  return (
    <div className={isFailure ? 'notice failure' : 'notice'} role={isFailure ? 'alert' : 'status'}>
      <span>{text}</span>
      <IconButton icon={X} label="Dismiss" onPress={dismissNotice} />
    </div>
  );
}

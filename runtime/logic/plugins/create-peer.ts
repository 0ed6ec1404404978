import { log } from '@/runtime/logic/console';
import { reportError } from '@/runtime/logic/report';
import { type Encoded, Peer, type PeerMessage } from '../../shared/peer';

let hasWarned = false;

export function warnOfMisuse(): void {
  if (hasWarned) return;

  hasWarned = true;
  log('warn', ['A call between a program and a plug-in answers with a promise. Await its result.']);
}

export function createPeer(send: (message: PeerMessage) => Promise<Encoded>, isPlugin: boolean) {
  return new Peer({ send, onError: reportError, onMisuse: warnOfMisuse, sharesObjects: isPlugin });
}

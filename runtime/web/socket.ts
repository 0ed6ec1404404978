import { newTask } from '@/runtime/logic/apis/network';
import { signals } from '@/runtime/logic/listeners';
import { isBinary, toBuffer, toBytes } from '@/runtime/shared/bytes';
import { takeTurns } from '@/runtime/shared/turns';
import { asFields, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { Emitter, numberStates } from './emitter';
import { shell } from './links';

/** `WebSocket` over the bridge, which holds it to the bundle's `socket` domains. */
export class BridgedSocket extends Emitter {
  readonly url: string;
  readonly protocol = '';
  readonly extensions = '';
  readonly bufferedAmount = 0;
  readyState = 0;
  binaryType: BinaryType = 'blob';
  readonly #task = newTask();
  /** A Blob has to be read first, and what is sent after it must not overtake it. */
  readonly #inTurn = takeTurns();

  constructor(url: string | URL, protocols: string | string[] = []) {
    super('open', 'message', 'error', 'close');
    this.url = String(url).replace(/^http/, 'ws');

    signals.add(`socket:${this.#task}`, ({ event, payload }: Fields) =>
      this.#hear(event, asFields(payload)),
    );

    this.#call('connectSocket', { url: this.url, protocols: [protocols].flat() }).catch(() => {
      this.#hear('Error', {});
      this.#hear('Close', { code: 1006 });
    });
  }

  send(message: unknown): void {
    if (this.readyState === 0) throw new DOMException('Still connecting.', 'InvalidStateError');

    const copy = isBinary(message) ? toBuffer(toBytes(message)) : String(message);

    this.#inTurn(async () => {
      const data = message instanceof Blob ? await message.arrayBuffer() : copy;

      // As in a browser, what is sent to a closed socket is dropped.
      this.#call('sendSocketMessage', { data }).catch(() => {});
    });
  }

  close(code?: number, reason?: string): void {
    if (this.readyState > 1) return;

    this.readyState = 2;
    this.#inTurn(() => this.#call('closeSocket', { code, reason }).catch(() => {}));
  }

  #call(api: string, options: Fields) {
    return shell.call('invoke', api, { ...options, task: this.#task });
  }

  #hear(event: unknown, { data, code, reason }: Fields): void {
    if (event === 'Message') {
      const isBlob = data instanceof ArrayBuffer && this.binaryType === 'blob';

      this.dispatchEvent(new MessageEvent('message', { data: isBlob ? new Blob([data]) : data }));
    } else if (event === 'Close') {
      const ending = { code: asNumber(code), reason: asText(reason), wasClean: code !== 1006 };

      this.readyState = 3;
      signals.remove(`socket:${this.#task}`);
      this.dispatchEvent(new CloseEvent('close', ending));
    } else {
      if (event === 'Open') this.readyState = 1;

      this.dispatchEvent(new Event(asText(event).toLowerCase()));
    }
  }
}

numberStates(BridgedSocket, 'CONNECTING', 'OPEN', 'CLOSING', 'CLOSED');

type Notice = { kind: 'success' | 'error' | 'info'; message: string };

export const toastEvent = 'atrium:toast';

/** Toasts wait here until the code that shows them has loaded. */
export const waitingToasts: Notice[] = [];

function raise(kind: Notice['kind'], message: string): void {
  waitingToasts.push({ kind, message });
  window.dispatchEvent(new Event(toastEvent));
}

export const toast = {
  success: (message: string) => raise('success', message),
  error: (message: string) => raise('error', message),
  info: (message: string) => raise('info', message),
};

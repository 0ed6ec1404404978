import { isEngineTooOld } from '@/runtime/container/engine';
import { containerWords } from '@/runtime/container/words';
import { findChannel } from './channels';

/** Shows why the shell has not started. On an old phone, that is the one reason that counts. */
export function showProblem(text: string, language?: string): void {
  const shown = isEngineTooOld() ? containerWords(language).updateDevice : text;

  Object.assign(document.querySelector('#problem') ?? {}, { textContent: shown, hidden: !shown });
}

// At once, since an old phone may not get through the libraries that come after this file.
showProblem(findChannel() ? '' : containerWords().openInApp);

import { type SyntheticEvent, useRef, useState } from 'react';

type TextControl = HTMLInputElement | HTMLTextAreaElement;

const textControl = 'form :is(textarea, input:not([type=checkbox], [type=radio], [type=file]))';

/** Keeps one stray Escape from throwing away what was typed in a dialog. */
export function useTypingGuard() {
  const edited = useRef(new Set<TextControl>());
  const [isWarned, setWarned] = useState(false);

  const hasText = () =>
    [...edited.current].some(({ isConnected, value }) => isConnected && value.trim() !== '');

  function onInput({ target }: SyntheticEvent) {
    if (!(target instanceof Element && target.matches(textControl))) return;

    edited.current.add(target as TextControl);
    setWarned(false);
  }

  function onEscapeKeyDown(event: KeyboardEvent) {
    // An input method takes Escape to drop its candidates.
    if (event.isComposing || event.repeat) return event.preventDefault();
    if (isWarned || !hasText()) return;

    event.preventDefault();
    setWarned(true);
  }

  return { isWarned, hasText, onInput, onEscapeKeyDown };
}

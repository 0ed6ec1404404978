import { useTranslations } from 'next-intl';
import { readFailure } from './failure';

/** Gives a function that turns any rejection into a sentence for the viewer. */
export function useErrorMessage(): (error: unknown) => string {
  const t = useTranslations('ui.failure');

  return (error) => {
    const failure = readFailure(error);
    return failure.kind === 'refused' ? failure.message : t(failure.kind);
  };
}

import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import type { Preview } from './use-preview';

type Props = {
  preview: Preview;
  /** Left out when only a new link can start the program again. */
  onRestart?: () => void;
};

/** The program, under a note while it is not in front. It fills its parent. */
export function PreviewScreen({ preview, onRestart }: Props) {
  const t = useTranslations('simulator');
  const { screen, state, problem, setInFront } = preview;
  const known = problem === 'preview_spent' ? problem : 'offline';

  return (
    <div className="relative size-full">
      <div ref={screen} inert={state === 'background'} className="relative size-full bg-surface" />

      {state !== 'foreground' && (
        <div className="absolute inset-0 z-10 grid place-content-center justify-items-center gap-4 bg-canvas p-6 text-center">
          <p role="status" className="text-muted">
            {problem ? t(`problems.${known}`) : t(`states.${state}`)}
          </p>
          {state === 'background' && (
            <Button onClick={() => setInFront(true)}>{t('resume')}</Button>
          )}
          {state === 'closed' &&
            (onRestart ? (
              <Button onClick={onRestart}>{t('startAgain')}</Button>
            ) : (
              <p>{t('askForLink')}</p>
            ))}
        </div>
      )}
    </div>
  );
}

import { useEffect, useRef, useState } from 'react';
import type { PreviewOptions } from '@/runtime/container/preview';
import type { RunningProgram } from '@/runtime/host/types';
import { nothingSeen, observe } from './observations';

export type PreviewRun = Omit<PreviewOptions, 'element' | 'observer' | 'exit'>;

/** Runs a preview in the element that gets `screen`. A new `run` is a cold start. */
export function usePreview(run: PreviewRun) {
  const screen = useRef<HTMLDivElement>(null);
  const program = useRef<RunningProgram>(null);
  const [state, setState] = useState<'starting' | RunningProgram['state']>('starting');
  const [problem, setProblem] = useState<string | null>(null);
  const [seen, setSeen] = useState(nothingSeen);

  useEffect(() => {
    const element = screen.current;
    if (!element) return;

    let latest = nothingSeen;
    let isOver = false;
    setState('starting');
    setProblem(null);

    // Drawn a few times a second, however fast the program reports.
    const drawing = setInterval(() => setSeen(latest), 150);

    async function start(into: HTMLElement) {
      const { launchPreview } = await import('@/runtime/container/preview');

      const launched = await launchPreview({
        ...run,
        element: into,
        exit() {
          launched.hide();
          setState('background');
        },
        observer(event) {
          latest = observe(latest, event);
          if (event.type === 'started' && !isOver) setState('foreground');
          if (event.type === 'closed' && !isOver) setState('closed');
        },
      });

      if (isOver) launched.close();
      else program.current = launched;
    }

    start(element).catch((error: { code?: string }) => {
      if (isOver) return;
      setState('closed');
      setProblem(error.code ?? 'offline');
    });

    return () => {
      isOver = true;
      clearInterval(drawing);
      program.current?.close();
      element.replaceChildren();
    };
  }, [run]);

  function setInFront(isInFront: boolean) {
    if (isInFront) program.current?.show();
    else program.current?.hide();
    setState(program.current?.state ?? 'closed');
  }

  return { screen, state, problem, seen, setInFront };
}

export type Preview = ReturnType<typeof usePreview>;

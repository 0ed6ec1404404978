import { parseAsInteger, parseAsString, useQueryStates } from 'nuqs';
import { useBench } from '../use-bench';

/** The open file, a line in it, and the version that it is compared with, all kept in the URL. */
export function useCodePlace() {
  return useQueryStates({ file: parseAsString, line: parseAsInteger, against: parseAsString });
}

export function revealCode(): void {
  document.getElementById('code')?.scrollIntoView({ block: 'start' });
}

type Props = {
  file: string;
  line: number | null;
  /** The earlier version that the line belongs to. The link then shows what has become of the file. */
  against?: string;
};

export function CodeLink({ file, line, against }: Props) {
  const { mayRead } = useBench();
  const [, setPlace] = useCodePlace();
  const label = line ? `${file}:${line}` : file;
  if (!mayRead) return label;

  function open() {
    void setPlace(against ? { file, line: null, against } : { file, line });
    revealCode();
  }

  return (
    <button type="button" onClick={open} className="link min-h-6 text-left font-mono text-xs">
      {label}
    </button>
  );
}

import { useTranslations } from 'next-intl';

/** A kind of job that has no words, such as a newer copy's, shows as its identifier. */
export function useTaskName(): (task: string) => string {
  const t = useTranslations('platform.system.tasks');

  return (task) => {
    const key = task as Parameters<typeof t>[0];
    return t.has(key) ? t(key) : task;
  };
}

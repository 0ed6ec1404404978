import { asNumber, asText, type Fields } from '@/runtime/shared/values';
import { answer } from '../callbacks';
import { host } from '../links';
import { Listeners, signals } from '../listeners';
import { rootNamed } from '../packages';

/** An API that downloads a package, and gives a task that tells of its progress. */
export function downloadPackage(api: string, afterwards?: (root: string) => void) {
  return (given: unknown) => {
    const listeners = new Listeners();
    let told = -1;

    const tell = ({ received, total }: Fields) => {
      const [written, expected] = [asNumber(received), asNumber(total)];

      if (written <= told) return;

      told = written;
      listeners.emit('ProgressUpdate', {
        progress: Math.floor((100 * written) / expected),
        totalBytesWritten: written,
        totalBytesExpectedToWrite: expected,
      });
    };

    answer(api, given, async ({ name, packageType }) => {
      // Workers' scripts are always in the main package.
      const root = packageType === 'workers' ? '' : rootNamed(asText(name));

      signals.add(`package:${root}`, tell);

      try {
        const size = await host.call('loadPackage', root);

        // A package that the device holds already has no steps before this one.
        tell({ received: size, total: size });
      } finally {
        signals.remove(`package:${root}`, tell);
      }

      afterwards?.(root);
    });

    return listeners.methods('ProgressUpdate');
  };
}

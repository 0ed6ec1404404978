import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import type { BrowserUnavailable } from '@/runtime/headless/confined-browser';
import type { RunOptions, RunResult } from '@/runtime/headless/run-pages';
import type { StageFiles } from '@/runtime/headless/stage';
import { packedPaths } from '@/toolchain/bundle/packed-paths';
import { identifyLibraries, type Library } from '@/toolchain/libraries/identify';
import { openTree } from '@/toolchain/source/open';
import { type OsvImport, readOsvFile } from './advisories/read-osv';
import { findPaymentLink, type PaymentLink } from './payment-signs';

/* A process of its own: a task on standard input, its result on standard output. */

export interface CodeScan {
  /** The packed files. */
  files: string[];
  libraries: Library[];
  paymentLinks: (PaymentLink & { file: string; line: number })[];
}

export interface EvidenceTasks {
  run: {
    task: { files: StageFiles; options: RunOptions };
    result: RunResult | { unavailable: BrowserUnavailable['reason']; detail: string };
  };
  scan: { task: { archive: string; root: string; bundles: string[] }; result: CodeScan };
  osv: { task: { path: string }; result: OsvImport };
}

const maxPaymentLinks = 25;

const workers: {
  [Name in keyof EvidenceTasks]: (
    task: EvidenceTasks[Name]['task'],
  ) => Promise<EvidenceTasks[Name]['result']>;
} = {
  async run({ files, options }) {
    const { BrowserUnavailable } = await import('@/runtime/headless/confined-browser');
    const { runPages } = await import('@/runtime/headless/run-pages');

    return runPages(files, options).catch((error) => {
      if (!(error instanceof BrowserUnavailable)) throw error;
      return { unavailable: error.reason, detail: error.message };
    });
  },

  async scan({ archive, root, bundles }) {
    const tree = await openTree(archive);
    const files = packedPaths(bundles);

    const paymentLinks = files
      .filter((file) => /\.([cm]?js|ts|json|html?|[aw]xml|dlt|wxs|sjs)$/.test(file))
      .filter((file) => tree.has(posix.join(root, file)))
      .flatMap((file) => {
        const code = tree.read(posix.join(root, file)).toString();
        const link = findPaymentLink(code);

        return link ? { ...link, file, line: code.slice(0, link.offset).split('\n').length } : [];
      })
      .slice(0, maxPaymentLinks);

    return { files, paymentLinks, libraries: identifyLibraries(tree, root, files) };
  },

  osv: ({ path }) => readOsvFile(path),
};

const { name, task }: { name: keyof EvidenceTasks; task: never } = JSON.parse(
  await text(process.stdin),
);

process.stdout.write(JSON.stringify(await workers[name](task)));

import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { totalSize } from '@/toolchain/bundle/sizes';
import { formatBytes } from '@/toolchain/limits';
import type { Finding, PackageFacts, Report, Severity } from '@/toolchain/report';

interface CheckOptions {
  json?: boolean;
  root?: string;
}

const listedFiles = 5;

/** Control characters drive a terminal, and bidirectional marks reorder what it shows. */
const unprintable = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

export function registerCheck(program: Command): void {
  program
    .command('check')
    .description('run the upload checks on a folder or ZIP, with no server')
    .argument('<path>', 'a project folder or a ZIP of one')
    .option('--json', 'print the report as one JSON value')
    .option('--root <dir>', 'the program to check, where the path holds several')
    .action(check);
}

async function check(path: string, options: CheckOptions): Promise<void> {
  const { buildPackageIsolated } = await import('@/toolchain/isolated');
  const report = await buildPackageIsolated(path, { root: options.root });

  process.stdout.write(`${options.json ? formatJson(report) : formatReport(report)}\n`);

  if (!report.ok) process.exitCode = existsSync(path) ? 1 : 2;
}

export function formatJson(report: object): string {
  return JSON.stringify(report, null, 2).replace(unprintable, (character) =>
    character === '\n' ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function formatReport(report: Report): string {
  const sections = [
    ...report.findings.map(describeFinding),
    ...(report.facts
      ? [
          describeFacts(report, report.facts),
          describeUnused(report.facts),
          describeSizes(report.facts),
        ]
      : []),
    [summarise(report)],
  ];

  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(printable).join('\n'))
    .join('\n\n');
}

export function printable(line: string): string {
  return line.replaceAll('\t', ' ').replace(unprintable, '');
}

export function describeFinding({
  severity,
  file,
  line,
  rule,
  message,
  excerpt,
  fix,
}: Finding): string[] {
  const place = file && line ? `${file}:${line}` : file;

  return [
    [severity, place, `[${rule}]`].filter(Boolean).join('  '),
    `  ${message}`,
    ...(excerpt ? [`  > ${excerpt}`] : []),
    `  Fix: ${fix}`,
  ];
}

function describeFacts({ kind, root }: Report, facts: PackageFacts): string[] {
  const rows = [
    ['Kind', kind],
    ['Root', root],
    ['Pages', facts.pages.length],
    ['Container', `${facts.minContainerVersion} or later`],
    ['Permissions', facts.permissions.join(', ')],
  ] as const;

  return rows.filter(([, value]) => value).map(([label, value]) => `${label.padEnd(13)}${value}`);
}

function describeUnused({ unusedFiles = [] }: PackageFacts): string[] {
  if (unusedFiles.length === 0) return [];

  return [
    'Not packed, because no code refers to them:',
    ...unusedFiles.slice(0, listedFiles).map((path) => `  ${path}`),
    ...(unusedFiles.length > listedFiles ? ['  and more, which --json lists'] : []),
  ];
}

function describeSizes({ packages }: PackageFacts): string[] {
  const column = (size: number) => formatBytes(size).padStart(11);

  return [
    `Download size: ${formatBytes(totalSize(packages))}`,
    ...packages.flatMap(({ name, size, fileCount, largestFiles }) => [
      `${column(size)}  ${name} (${count(fileCount, 'file')})`,
      ...largestFiles.slice(0, listedFiles).map((file) => `${column(file.size)}    ${file.path}`),
    ]),
  ];
}

function summarise({ ok, findings }: Report): string {
  const total = (severity: Severity) => findings.filter((f) => f.severity === severity).length;
  const counts = `${count(total('error'), 'error')}, ${count(total('warning'), 'warning')}`;
  const isCapped = findings.some(({ code }) => code === 'moreFindings');

  return `${ok ? 'Passed' : 'Failed'}: ${counts}${isCapped ? ' listed' : ''}.`;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

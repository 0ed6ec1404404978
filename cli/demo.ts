import type { Command } from 'commander';
import { portOption } from './start';

export function registerDemo(program: Command): void {
  program
    .command('demo')
    .description('serve sample content on loopback, with one-click sign-in as each role')
    .addOption(portOption())
    .option('--data <folder>', 'where the demo keeps its data', 'data-demo')
    .action(async (flags: { port?: number; data: string }) => {
      const { demoSettings, prepareDemo } = await import('@/server/entry/demo/prepare-demo');
      const { demoFilePath, describeDemo } = await import('@/server/tenancy/accounts/demo-file');
      const { serveUntilSignalled } = await import('@/server/entry/main');

      const settings = demoSettings(process.env, flags);
      await serveUntilSignalled(settings, {
        beforeReady: prepareDemo,
        async afterReady() {
          console.log(`The sample superapp is at ${(await describeDemo(settings))?.appUrl}`);
          console.log(`Its sample accounts and tokens are in ${demoFilePath(settings.dataDir)}`);
        },
      });
    });
}

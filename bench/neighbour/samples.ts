import { buffer } from 'node:stream/consumers';
import { sampleArchive } from '@/server/entry/demo/sample-archive';
import { liveVersion } from './scene';

export const shopArchive = async () => buffer(await sampleArchive('shop', {}));

export const launchOf = (id: string) => ({
  id,
  type: 'launch',
  at: new Date().toISOString(),
  version: liveVersion,
  start: 'cold',
  durationMs: 400,
});

import { renderSVG } from 'uqr';
import { z } from 'zod';
import { Refusal } from '@/server/core/errors/refusal';
import { perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import { offeringOf } from '@/server/devices/distribution/program-offering';
import { backendSettingsOf, defaultLaunchLink } from '@/server/workflow/backend/backend-settings';
import {
  type OpenCall,
  type OpenCallContext,
  OpenImage,
  parseArguments,
  textOf,
} from './open-call';

const channel = z.coerce.number().int().min(0).max(255).default(0);

const options = z.object({
  page: z.string().max(256).default(''),
  check_path: z.boolean().default(true),
  env_version: z.enum(['release', 'trial', 'develop']).default('release'),
  width: z.coerce.number().default(430),
  auto_color: z.boolean().default(false),
  line_color: z.object({ r: channel, g: channel, b: channel }).default({ r: 0, g: 0, b: 0 }),
  is_hyaline: z.boolean().default(false),
});

type Options = z.output<typeof options>;

function readScene(value: unknown): string {
  const scene = typeof value === 'number' ? String(value) : textOf(value);

  if (scene.length < 1 || scene.length > 32) throw new Refusal('openserver.scene_length');
  if (!/^[\w!#$&'()*+,/:;=?@.~-]+$/.test(scene)) throw new Refusal('openserver.scene_characters');
  if (scene.includes('scancode_time')) throw new Refusal('openserver.scene_reserved');
  return scene;
}

async function checkPage({ platform, program }: OpenCallContext, { page, check_path }: Options) {
  if (/^\/|[?#]/.test(page)) throw new Refusal('openserver.page_malformed');
  if (!page || !check_path) return;

  const [live] = (await offeringOf(platform, program.appid)).offered;
  if (!live?.facts.pages.includes(page)) throw new Refusal('openserver.page_unknown', { page });
}

/** A drawing takes one of the four threads that also read bundles from disk. */
const drawersOf = perPlatform(() => new FairPool({ size: 1, spare: 1, maxWaiting: 500 }));

async function draw(link: string, { width, auto_color, line_color, is_hyaline }: Options) {
  const { default: sharp } = await import('sharp');
  const { r, g, b } = auto_color ? { r: 0, g: 0, b: 0 } : line_color;
  const side = Math.round(Math.min(Math.max(width, 280), 1280));

  const svg = renderSVG(link, {
    ecc: 'M',
    border: 4,
    blackColor: `rgb(${r},${g},${b})`,
    whiteColor: is_hyaline ? 'none' : 'white',
  });
  const image = sharp(Buffer.from(svg)).resize(side, side);

  return is_hyaline
    ? new OpenImage('image/png', await image.png().toBuffer())
    : new OpenImage('image/jpeg', await image.jpeg({ quality: 90 }).toBuffer());
}

/** An ordinary QR code of the superapp's launch link, which any scanner can read. */
export const qrCodeCall: OpenCall = {
  path: '/wxa/getwxacodeunlimit',
  method: 'POST',
  credential: 'token',
  quotas: { perMinute: 5000 },
  unparsableBody: 'openserver.scene_length',

  async run(context) {
    const { platform, program, params } = context;
    const scene = readScene(params.scene);
    const chosen = parseArguments(options, params);
    await checkPage(context, chosen);

    const { launchLink } = await backendSettingsOf(platform, program.superappId);
    const link = new URL(launchLink ?? defaultLaunchLink);
    link.searchParams.set('appid', program.appid);
    link.searchParams.set('scene', scene);
    if (chosen.page) link.searchParams.set('page', chosen.page);
    if (chosen.env_version !== 'release') link.searchParams.set('env', chosen.env_version);

    return drawersOf(platform).run(partyOf(program), () => draw(link.href, chosen));
  },
};

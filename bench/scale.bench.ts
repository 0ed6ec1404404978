import { registerMerchant } from '@/server/commerce/merchants/manage-merchants';
import { buildScene } from './analytics/scene';
import { measureEntryPoints } from './scale/measure-entry-points';
import { measureLists } from './scale/measure-lists';
import { populate } from './scale/populate';
import { withInstallation } from './support/installation';

function print(figures: Record<string, number>): void {
  for (const [name, value] of Object.entries(figures)) {
    console.log(`${name.padEnd(62)}${value.toFixed(value < 100 ? 1 : 0).padStart(8)}`);
  }
}

/** One superapp with 10,000 programs and a million orders. */
export default function run() {
  return withInstallation(async (installation) => {
    const scene = await buildScene(installation.platform);
    const { platform, admin, superappId } = scene;
    const merchant = await registerMerchant(platform, admin, {
      superappId,
      mchid: '1900000001',
      name: 'Bench',
    });

    console.log('Loading programs and orders…');
    await populate(scene, merchant.id);

    console.log('Lists are at the 95th percentile (aim: under 100 ms).');
    print(await measureLists(scene));

    console.log('Aims: manifest checks at 50% of bare, and login exchanges at 30%.');
    print(await measureEntryPoints(scene, installation));
  });
}

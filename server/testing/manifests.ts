import { send } from './http';

/** What is inside the signature of a program's manifest, as a container reads it. */
export async function signedManifest({ settings }, { appid }) {
  const { jws } = (await send(`${settings.publicUrl}/device/v1/programs/${appid}/manifest`)).json;
  return JSON.parse(Buffer.from(jws.split('.')[1], 'base64url'));
}

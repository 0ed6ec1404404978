import { ContainerError, codeOf, type DeviceApi } from './device-api';
import type { ContainerOptions, Manifest, PaymentSheet } from './types';
import { verifyTicket } from './verify';

async function hasTicket(
  options: ContainerOptions,
  call: DeviceApi,
  manifest: Manifest,
): Promise<boolean> {
  const nonce = crypto.randomUUID();

  for (const { kid } of options.keys) {
    try {
      const { ticket } = await call<{ ticket: string }>('/launch-ticket', { nonce, kid });
      await verifyTicket(options, ticket, { aud: manifest.id, nonce });
      return true;
    } catch (error) {
      if (codeOf(error) === 'purchase_needed') return false;
      if (codeOf(error) !== 'unknown_key') throw error;
    }
  }
  throw new ContainerError('unknown_key');
}

/** Whichever of the seller's conditions is missing, the user can only come back later. */
function asNotForSale(error: unknown): never {
  const isRefusal = error instanceof ContainerError && error.details.status === 409;
  throw isRefusal ? new ContainerError('not_for_sale', error.message) : error;
}

/** Settles once the user is known to own the program, offering it for sale if they do not. */
export async function admitToPaid(
  options: ContainerOptions,
  call: DeviceApi,
  manifest: Manifest,
): Promise<void> {
  const { price, name } = manifest;
  if (!price || (await hasTicket(options, call, manifest))) return;

  const unpaid = new ContainerError('purchase_needed');
  if (!options.pay) throw unpaid;

  const order = await call<Pick<PaymentSheet, 'orderId' | 'prepayId'>>('/purchase', {
    price,
  }).catch(asNotForSale);
  if (
    !(await options.pay({
      ...order,
      description: name,
      total: price.amount,
      currency: price.currency,
    }))
  )
    throw unpaid;

  // The superapp's callback takes a moment, and a lost one is recovered after 30 s.
  for (let tries = 0; tries < 45; tries++) {
    if (await hasTicket(options, call, manifest)) return;
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  throw unpaid;
}

import { importItems, previewItemImport } from '@/server/items/import/import-items';
import { setProgramPrice } from '@/server/items/paid-programs';
import { releaseItems, retireItem, submitItems } from '@/server/items/publish-items';
import { listItemRevisions, listItems } from '@/server/items/read-items';
import { createItem, discardItemChange, updateItem } from '@/server/items/save-item';
import { getRevenue } from '@/server/ledger/revenue';
import { getStatements } from '@/server/ledger/statements';
import { endBinding, listBindings, requestBinding } from '@/server/merchants/bind-merchant';
import {
  listMerchants,
  registerMerchant,
  updateMerchant,
} from '@/server/merchants/manage-merchants';
import {
  listMerchantKeys,
  revokeMerchantKey,
  rotateMerchantKey,
} from '@/server/merchants/merchant-keys';
import { getOrder, listOrders } from '@/server/orders/read-orders';
import { refundOrder } from '@/server/orders/refund-order';
import { createSandboxOrder, paySandboxOrder } from '@/server/orders/sandbox-orders';
import { listAppKeys, revokeAppKey, rotateAppKey } from '@/server/payments/app-keys';
import { getPaymentChecklists } from '@/server/payments/checklists';
import { updateGoodsDelivery } from '@/server/payments/delivery-settings';
import {
  endPaymentAccess,
  listPaymentAccess,
  requestPaymentAccess,
} from '@/server/payments/payment-access';
import { getPaymentSettings, updatePaymentSettings } from '@/server/payments/payment-settings';
import { getProgramPayments } from '@/server/payments/program-payments';
import { listTeamTerms, updateTeamTerms } from '@/server/payments/team-terms';
import { updateStandardSettings } from '@/server/standard-pay/update-settings';
import { debugSignatures } from '@/server/virtual-pay/debug-signatures';
import { mutation, query } from '../procedures';

export const paymentRouters = {
  payments: {
    settings: query(getPaymentSettings),
    updateSettings: mutation(updatePaymentSettings),
    teamTerms: query(listTeamTerms),
    updateTeamTerms: mutation(updateTeamTerms),
    access: query(listPaymentAccess),
    requestAccess: mutation(requestPaymentAccess),
    endAccess: mutation(endPaymentAccess),
    ofProgram: query(getProgramPayments),
    checklists: query(getPaymentChecklists),
    updateDelivery: mutation(updateGoodsDelivery),
    updateStandard: mutation(updateStandardSettings),
    setPrice: mutation(setProgramPrice),
    // Signed data does not belong into a URL.
    debugSignatures: mutation(debugSignatures),
  },

  appKeys: {
    list: query(listAppKeys),
    rotate: mutation(rotateAppKey),
    revoke: mutation(revokeAppKey),
  },

  merchants: {
    list: query(listMerchants),
    register: mutation(registerMerchant),
    update: mutation(updateMerchant),
    bindings: query(listBindings),
    requestBinding: mutation(requestBinding),
    endBinding: mutation(endBinding),
    keys: query(listMerchantKeys),
    rotateKey: mutation(rotateMerchantKey),
    revokeKey: mutation(revokeMerchantKey),
  },

  items: {
    list: query(listItems),
    revisions: query(listItemRevisions),
    create: mutation(createItem),
    update: mutation(updateItem),
    discard: mutation(discardItemChange),
    submit: mutation(submitItems),
    release: mutation(releaseItems),
    retire: mutation(retireItem),
    previewImport: mutation(previewItemImport),
    import: mutation(importItems),
  },

  orders: {
    list: query(listOrders),
    get: query(getOrder),
    refund: mutation(refundOrder),
    createSandbox: mutation(createSandboxOrder),
    paySandbox: mutation(paySandboxOrder),
  },

  books: {
    revenue: query(getRevenue),
    statements: query(getStatements),
  },
};

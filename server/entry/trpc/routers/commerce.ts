import { importItems, previewItemImport } from '@/server/commerce/items/import/import-items';
import { setProgramPrice } from '@/server/commerce/items/paid-programs';
import { releaseItems, retireItem, submitItems } from '@/server/commerce/items/publish-items';
import { listItemRevisions, listItems } from '@/server/commerce/items/read-items';
import { createItem, discardItemChange, updateItem } from '@/server/commerce/items/save-item';
import { getRevenue } from '@/server/commerce/ledger/revenue';
import { getStatements } from '@/server/commerce/ledger/statements';
import {
  endBinding,
  listBindings,
  requestBinding,
} from '@/server/commerce/merchants/bind-merchant';
import {
  listMerchants,
  registerMerchant,
  updateMerchant,
} from '@/server/commerce/merchants/manage-merchants';
import {
  listMerchantKeys,
  revokeMerchantKey,
  rotateMerchantKey,
} from '@/server/commerce/merchants/merchant-keys';
import { getOrder, listOrders } from '@/server/commerce/orders/read-orders';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { createSandboxOrder, paySandboxOrder } from '@/server/commerce/orders/sandbox-orders';
import { listAppKeys, revokeAppKey, rotateAppKey } from '@/server/commerce/payments/app-keys';
import { getPaymentChecklists } from '@/server/commerce/payments/checklists';
import { updateGoodsDelivery } from '@/server/commerce/payments/delivery-settings';
import {
  endPaymentAccess,
  listPaymentAccess,
  requestPaymentAccess,
} from '@/server/commerce/payments/payment-access';
import {
  getPaymentSettings,
  updatePaymentSettings,
} from '@/server/commerce/payments/payment-settings';
import { getProgramPayments } from '@/server/commerce/payments/program-payments';
import { listTeamTerms, updateTeamTerms } from '@/server/commerce/payments/team-terms';
import { updateStandardSettings } from '@/server/commerce/standard-pay/update-settings';
import { debugSignatures } from '@/server/commerce/virtual-pay/debug-signatures';
import { mutation, query } from '../procedures';

export const commerceRouters = {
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

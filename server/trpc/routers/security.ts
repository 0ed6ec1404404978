import { confirmEmail, requestEmailProof } from '@/server/accounts/confirm-email';
import { confirmIdentity, prepareToConnect } from '@/server/sign-in/confirm-identity';
import {
  beginTwoFactor,
  disableTwoFactor,
  enableTwoFactor,
  getSecurity,
  renewRecoveryCodes,
  resetTwoFactor,
} from '@/server/sign-in/manage-two-factor';
import { getSignInPolicy, updateSignInPolicy } from '@/server/sign-in/sign-in-policy';
import { mutation, query } from '../procedures';

export const securityRouters = {
  security: {
    get: query(getSecurity),
    confirm: mutation(confirmIdentity),
    requestEmailProof: mutation(requestEmailProof),
    confirmEmail: mutation(confirmEmail),
    prepareToConnect: mutation(prepareToConnect),
    beginTwoFactor: mutation(beginTwoFactor),
    enableTwoFactor: mutation(enableTwoFactor),
    renewRecoveryCodes: mutation(renewRecoveryCodes),
    disableTwoFactor: mutation(disableTwoFactor),
    resetTwoFactor: mutation(resetTwoFactor),
    policy: query(getSignInPolicy),
    updatePolicy: mutation(updateSignInPolicy),
  },
};

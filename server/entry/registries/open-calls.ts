import { xpayCalls } from '@/server/commerce/virtual-pay/xpay-calls';
import { sendMessageCall } from '@/server/devices/messages/send-message';
import {
  checkSessionCall,
  codeToSessionCall,
  emailAddressCall,
  phoneNumberCall,
  resetSessionCall,
} from '@/server/devices/openserver/login-calls';
import type { OpenCall } from '@/server/devices/openserver/open-call';
import { qrCodeCall } from '@/server/devices/openserver/qr-code-call';
import { stableTokenCall, tokenCall } from '@/server/devices/openserver/token-calls';

export const openCalls: OpenCall[] = [
  tokenCall,
  stableTokenCall,
  codeToSessionCall,
  checkSessionCall,
  resetSessionCall,
  phoneNumberCall,
  emailAddressCall,
  qrCodeCall,
  sendMessageCall,
  ...xpayCalls,
];

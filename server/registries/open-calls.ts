import { sendMessageCall } from '@/server/messages/send-message';
import {
  checkSessionCall,
  codeToSessionCall,
  emailAddressCall,
  phoneNumberCall,
  resetSessionCall,
} from '@/server/openserver/login-calls';
import type { OpenCall } from '@/server/openserver/open-call';
import { qrCodeCall } from '@/server/openserver/qr-code-call';
import { stableTokenCall, tokenCall } from '@/server/openserver/token-calls';
import { xpayCalls } from '@/server/virtual-pay/xpay-calls';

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

import { sendMessageCall } from '@/server/messages/send-message';
import { xpayCalls } from '@/server/virtual-pay/xpay-calls';
import {
  checkSessionCall,
  codeToSessionCall,
  emailAddressCall,
  phoneNumberCall,
  resetSessionCall,
} from './login-calls';
import type { OpenCall } from './open-call';
import { qrCodeCall } from './qr-code-call';
import { stableTokenCall, tokenCall } from './token-calls';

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

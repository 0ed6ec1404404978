import type { Fields } from '@/runtime/shared/values';
import { session } from '../session';
import { installAlipay } from './alipay/install';
import { defineBoundMethods } from './bindings';
import { installDlt } from './dlt';

/** Adds the globals and the hooks of the program's dialect to WeChat's. */
export function installDialect(api: Fields): void {
  if (session.app.dialect) defineBoundMethods();
  if (session.app.dialect === 'alipay') installAlipay();
  if (session.app.dialect === 'dlt') installDlt(api);
}

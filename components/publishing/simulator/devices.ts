export const devices = {
  small: { width: 320, height: 568, statusBarHeight: 20, safeAreaBottom: 0 },
  standard: { width: 375, height: 667, statusBarHeight: 20, safeAreaBottom: 0 },
  tall: { width: 390, height: 844, statusBarHeight: 47, safeAreaBottom: 34 },
  large: { width: 430, height: 932, statusBarHeight: 59, safeAreaBottom: 34 },
};

export type DeviceSize = keyof typeof devices;

export interface Start {
  size: DeviceSize;
  /** Empty for the program's first page. */
  path: string;
  query: string;
}

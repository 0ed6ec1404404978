// No content security policy holds WebRTC to a list of hosts, so it goes before anything else runs.
for (const name of Object.getOwnPropertyNames(window)) {
  if (/^(webkit|moz)?RTC/.test(name)) Reflect.deleteProperty(window, name);
}

export {};

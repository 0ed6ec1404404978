'use client';

import './globals.css';

/** In place of the root layout, as when the messages do not load. So it has its own, in each language. */
export default function GlobalError() {
  return (
    <html lang="en">
      <body>
        <title>Atrium</title>
        <main className="grid min-h-dvh place-content-center justify-items-center gap-4 bg-canvas p-6 text-center">
          <h1 className="font-semibold text-base">
            This page could not be shown
            <span lang="zh-CN" className="block">
              页面无法显示
            </span>
          </h1>
          <p className="text-muted">
            Check your connection and try again. If it keeps happening, tell your administrator.
            <span lang="zh-CN" className="block">
              请检查网络后重试。如果问题持续出现，请联系管理员。
            </span>
          </p>
          <button
            type="button"
            onClick={() => location.reload()}
            className="h-9 rounded-lg bg-accent-solid px-3.5 font-medium text-white"
          >
            Try again · <span lang="zh-CN">重试</span>
          </button>
        </main>
      </body>
    </html>
  );
}

// Starts Debian's Jupyter server on the loopback, and opens page.js in Chromium beside it.
import { spawn, execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';

/** What JupyterLab leaves to a notebook on a screen of 1440 by 900, with the file browser open. */
export const LAPTOP = { width: 1060, height: 660 };

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await new Promise(resolve => probe.close(resolve));
  return port;
}

async function startServer(folder, port, token) {
  const options = ['--no-browser', '--allow-root', '--ip=127.0.0.1', `--port=${port}`, `--NotebookApp.token=${token}`,
    `--NotebookApp.extra_static_paths=${folder}`];
  const server = spawn('/usr/bin/python3', ['-m', 'notebook', ...options], { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  await new Promise((resolve, reject) => {
    server.stderr.on('data', text => (log += text).includes('is running at') && resolve());
    server.on('exit', () => reject(new Error(`Jupyter did not start:\n${log}`)));
  });
  return server;
}

export async function start() {
  const folder = mkdtempSync(join(tmpdir(), 'nadir-browser'));
  const token = randomUUID();
  const port = await freePort();
  await build({
    entryPoints: [fileURLToPath(new URL('page.js', import.meta.url))],
    bundle: true,
    outdir: folder,
    logLevel: 'error',
    define: { global: 'window', __dirname: '""', 'process.env': '{}' },
    loader: { '.svg': 'text', '.woff': 'dataurl', '.woff2': 'dataurl', '.ttf': 'empty', '.eot': 'empty' },
    plugins: [{
      name: 'webpack’s tilde, and addresses in style sheets',
      setup(builder) {
        builder.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) => builder.resolve(path.slice(1), { kind, resolveDir }));
        builder.onResolve({ filter: /\.svg/ }, ({ kind }) => kind === 'url-token' ? { external: true } : undefined);
      },
    }],
  });
  writeFileSync(join(folder, 'page.html'), `<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="page.css">
    <body class="jp-ThemedContainer" style="margin:0;background:white"><script src="page.js"></script>`);
  const server = await startServer(folder, port, token);
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
  const browser = await chromium.launch({ executablePath });

  return {
    folder,
    async open({ widgets = true } = {}) {
      const page = await browser.newPage({ viewport: LAPTOP });
      await page.goto(`http://127.0.0.1:${port}/static/page.html`);
      await page.evaluate(options => window.connect(options), { token, widgets });
      return page;
    },
    async closePages() {
      for (const context of browser.contexts()) await context.close();
    },
    async stop() {
      await browser.close();
      server.kill();
      await once(server, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}

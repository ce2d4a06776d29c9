// Needs the kernel named nadir on JUPYTER_PATH.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { after, afterEach, before, it } from 'node:test';
import { LAPTOP, start } from './jupyter.js';

const ROSENBROCK = 'problem("rosenbrock").using(bfgs())';
let jupyter;
before(async () => { jupyter = await start(); });
afterEach(() => jupyter.closePages());
after(() => jupyter.stop());

/** Waiting for the kernel has no limit of its own, and the limit of the whole file would name no test. */
const test = (name, body) => it(name, { timeout: 120_000 }, body);
const run = (page, code) => page.evaluate(source => window.run(source), code);
const show = (page, outputs, trusted) => page.evaluate(saved => window.show(...saved), [outputs, trusted]);
const sees = (page, text) => page.getByText(text).first().waitFor();

async function press(page, slider, ...keys) {
  for (const key of keys) await page.locator('.noUi-handle').nth(slider).press(key);
}

async function type(page, slider, value) {
  const readout = page.locator('.widget-readout').nth(slider);
  await readout.fill(String(value));
  await readout.press('Enter');
}

test('a report fits a laptop, and folds after the sanitiser', async () => {
  const outputs = await run(await jupyter.open(), `${ROSENBROCK}.solve()`);
  const page = await jupyter.open();
  await show(page, outputs, false);
  await page.locator('mjx-container').waitFor();
  await page.locator('img').evaluate(image => image.decode());
  const { height } = await page.locator('.jp-OutputArea').boundingBox();
  assert.ok(height < LAPTOP.height, `${height} pixels`);
  assert.ok(await page.getByText('Converged to a strict local minimum').isVisible());
  assert.ok(!await page.getByText('Zoutendijk').isVisible());
  await page.getByText('Details').click();
  assert.ok(await page.getByText('Zoutendijk').isVisible());
});

test('a drag ends with the picture for its last value', async () => {
  const page = await jupyter.open();
  await run(page, 'interact(slider("a", 0, 10).start(2), a -> "twice a is " + (int) (2 * a))');
  await sees(page, 'twice a is 4');
  await page.locator('.noUi-handle').hover();
  await page.mouse.down();
  await page.mouse.move(LAPTOP.width - 1, 15, { steps: 30 });
  await page.mouse.up();
  await sees(page, 'twice a is 20');
  assert.equal(await page.getByText('twice a').count(), 1);
});

test('three sliders keep their own scales', async () => {
  const page = await jupyter.open();
  await run(page, `interact(slider("<b>a</b>", 1, 1000).logarithmic().step(1), slider("b", 0, 1).step(0.1), slider("c", -5, 5).start(3),
      (a, b, c) -> List.of(a, b, c))`);
  await sees(page, '<b>a</b>');
  await press(page, 0, 'ArrowRight', 'ArrowRight');
  await press(page, 1, 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await sees(page, '[100.0, 0.3, 3.0]');
});

test('an exception shows in place, and so does a whole report after it', async () => {
  const page = await jupyter.open();
  await run(page, `interact(slider("m", 0, 5).step(1), m -> problem("rosenbrock").using(lbfgs().memory((int) m)).solve())`);
  await sees(page, 'IllegalArgumentException');
  await type(page, 0, 3);
  await sees(page, 'lbfgs().memory(3)');
  await page.locator('mjx-container').waitFor();
  assert.equal(await page.locator('img').count(), 1);
  assert.equal(await page.getByText('IllegalArgumentException').count(), 0);
});

test('an interrupt ends a redraw, and the slider goes on working', async () => {
  const page = await jupyter.open();
  await run(page, `var looping = new File("looping");
      interact(slider("k", 0, 2).step(1), k -> { while (k == 1) looping.mkdir(); return "drawn for " + k; })`);
  await type(page, 0, 1);
  while (!existsSync(join(jupyter.folder, 'looping'))) await page.waitForTimeout(20);
  await page.evaluate(() => window.kernel.interrupt());
  await sees(page, 'Interrupted');
  await type(page, 0, 2);
  await sees(page, 'drawn for 2.0');
});

test('explore() moves through the iterations, and a reloaded page finds its slider', async () => {
  const page = await jupyter.open();
  const outputs = await run(page, `${ROSENBROCK}.quiet().solve().explore()`);
  const first = await page.locator('img').getAttribute('src');
  await type(page, 0, 17);
  await page.getByRole('cell', { name: '16', exact: true }).first().waitFor();
  await page.waitForFunction(old => document.querySelector('img').src !== old, first);
  const reloaded = await jupyter.open();
  await show(reloaded, outputs, true);
  await reloaded.locator('.widget-readout', { hasText: '17' }).waitFor();
});

test('without widgets the start value and its picture show', async () => {
  const page = await jupyter.open({ widgets: false });
  await run(page, 'interact(slider("κ", 1, 9).start(4), k -> plot("x^" + k, 0, 1))');
  await sees(page, 'κ = 4');
  assert.equal(await page.locator('img').count(), 1);
});

test('an animation moves', async () => {
  const page = await jupyter.open();
  await run(page, 'problem("rosenbrock").using(nelderMead()).quiet().solve().animate()');
  const seen = new Set();
  for (let tries = 0; seen.size < 4 && tries < 200; tries++) seen.add((await page.locator('img').screenshot()).toString('base64'));
  assert.equal(seen.size, 4);
});

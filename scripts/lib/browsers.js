// Where the browsers are, and how the tests and the benchmark start them.
import { existsSync } from 'node:fs';
import { output, which } from './process.js';

export const findChromium = () =>
  process.env.CFAR_CHROMIUM ??
  which('chromium', 'chromium-browser', 'google-chrome', 'chrome') ??
  ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find(existsSync);

/** The tests prefer the headless shell, which builds no browser window round each of their pages. */
export const findTestChromium = () => process.env.CFAR_CHROMIUM ?? which('chromium-headless-shell') ?? findChromium();

export const findFirefox = () =>
  process.env.CFAR_FIREFOX ??
  which('firefox-esr', 'firefox') ??
  ['/Applications/Firefox.app/Contents/MacOS/firefox'].find(existsSync);

/** WebKitGTK's WebDriver server, the browser that it drives and a display for it, or undefined if one is missing. */
export function findWebKit() {
  const [driver, xvfb] = [which('WebKitWebDriver'), which('Xvfb')];
  const files = driver && output('dpkg', ['--search', '*/MiniBrowser']);
  const browser = process.env.CFAR_MINIBROWSER ?? files?.match(/\/\S*MiniBrowser$/m)?.[0];
  return driver && xvfb && browser ? { driver, xvfb, browser } : undefined;
}

/** Playwright's launch options for the installed Chromium, which has no use for the network beyond this machine. */
export const chromiumOptions = (executablePath = findChromium()) => ({
  executablePath,
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
  ],
});

/** Puppeteer's, for the installed Firefox. Playwright can drive only its own build of Firefox. */
export const firefoxOptions = () => ({
  browser: 'firefox',
  executablePath: findFirefox(),
  extraPrefsFirefox: { 'network.dns.disabled': true },
});

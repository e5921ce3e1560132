import * as bridge from '../../../../web/platform/bridge.js';

Object.assign(globalThis, bridge);

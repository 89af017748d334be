/** In milliseconds. `performance.now()` would first load several of Node's modules. */
export const now = () => process.uptime() * 1000;

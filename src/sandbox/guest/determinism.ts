// Takes the clock and randomness away. It is loaded before Formula.js, which would otherwise keep the real ones.
function refuse(what: string): never {
  throw new Error(`${what} is not available: a result depends on its inputs alone, not on the clock or on chance`);
}

const RealDate = Date;
const FixedDate = new Proxy(RealDate, {
  apply: () => refuse("The current time"),
  construct: (target, parts, subclass) =>
    parts.length ? Reflect.construct(target, parts, subclass) : refuse("The current time"),
});
RealDate.now = () => refuse("The current time");
RealDate.prototype.constructor = FixedDate;
globalThis.Date = FixedDate;
Math.random = () => refuse("A random number");

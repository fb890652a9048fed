/** What `console`, pino and most other loggers have in common. */
export interface Logger {
  debug(...values: unknown[]): void;
  info(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
}

declare const console: Logger;

interface Owner {
  name: string;
  loggerName?: string;
}

/** The name joins a first value that is text, so that `%d` and its like in that text still work. */
function consoleLogger(name: string): Logger {
  const prefix = `[${name}]`;
  const level = (method: keyof Logger) => (...values: unknown[]): void =>
    (typeof values[0] === 'string' ? console[method](`${prefix} ${values[0]}`, ...values.slice(1)) : console[method](prefix, ...values));
  return { debug: level('debug'), info: level('info'), warn: level('warn'), error: level('error') };
}

let factory: (name: string) => Logger = consoleLogger;
let loggers = /*#__PURE__*/ new WeakMap<Owner, Logger>();

/** Sets what makes the logger of each `Logged` class from its name. Loggers made before are replaced. Without an argument, the console is used again. */
export function setLoggerFactory(make: (name: string) => Logger = consoleLogger): void {
  factory = make;
  loggers = new WeakMap();
}

/** A subclass that only inherits the trait has no `loggerName` of its own. */
export function loggerOf(owner: Owner): Logger {
  let logger = loggers.get(owner);
  if (!logger) loggers.set(owner, (logger = factory(Object.hasOwn(owner, 'loggerName') ? owner.loggerName! : owner.name)));
  return logger;
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { CHECKOUT } from './project.mjs';

/** A real tsserver, spoken to as an editor does. A position is given as the text around it, with `|` for the cursor. */
export class Editor {
  #buffers = new Map();
  #waiting = new Map();
  #sequence = 0;

  constructor(project, typescript, args = ['--allowLocalPluginLoads']) {
    this.project = project;
    const server = path.join(CHECKOUT, 'node_modules', typescript, 'lib/tsserver.js');
    this.server = spawn(process.execPath, [server, '--disableAutomaticTypingAcquisition', '--logVerbosity', 'normal', '--logFile', project.path('.log'), ...args], { stdio: ['pipe', 'pipe', 'inherit'] });
    readline.createInterface({ input: this.server.stdout }).on('line', (line) => {
      const message = line.startsWith('{') ? JSON.parse(line) : {};
      if (message.type === 'response') this.#waiting.get(message.request_seq)(message);
    });
  }

  async close() {
    this.server.kill();
    await once(this.server, 'exit');
  }

  /** What the plugin has logged, which is only ever a fault. */
  get faults() {
    return this.project.read('.log').match(/babel-plugin-intertype\/tsserver: .*(?:\n\s+at .*)*/g) ?? [];
  }

  async send(command, args) {
    const seq = ++this.#sequence;
    const answered = new Promise((resolve) => this.#waiting.set(seq, resolve));
    this.server.stdin.write(`${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`);
    const { success, message, body } = await answered;
    if (!success && message !== 'No content available.') throw new Error(message);
    return body;
  }

  /** Opens a file, or replaces its buffer, without saving. */
  async type(name, text = this.project.read(name)) {
    this.#buffers.set(name, text);
    await this.send('updateOpen', { openFiles: [{ file: this.project.path(name), fileContent: text, projectRootPath: this.project.root }] });
  }

  async shut(name) {
    this.#buffers.delete(name);
    await this.send('updateOpen', { closedFiles: [this.project.path(name)] });
  }

  async at(command, name, around, args = {}) {
    if (!this.#buffers.has(name)) await this.type(name);
    const text = this.#buffers.get(name);
    const start = text.indexOf(around.replace('|', ''));
    if (start < 0) throw new Error(`${name} has no ${around}`);
    const lines = text.slice(0, start + around.indexOf('|')).split('\n');
    return this.send(command, { file: this.project.path(name), line: lines.length, offset: lines.at(-1).length + 1, ...args });
  }

  async completions(name, around) {
    return (await this.at('completionInfo', name, around))?.entries.map((each) => each.name) ?? [];
  }

  /** Each as `line category message`. */
  async diagnostics(name) {
    if (!this.#buffers.has(name)) await this.type(name);
    const args = { file: this.project.path(name) };
    const all = [...await this.send('syntacticDiagnosticsSync', args), ...await this.send('semanticDiagnosticsSync', args)];
    return all.map(({ start, category, text }) => `${start.line} ${category} ${text}`);
  }

  /** A span of a response, as `file:line:column`. */
  address({ file, start }) {
    return `${path.relative(this.project.root, file).replaceAll(path.sep, '/')}:${start.line}:${start.offset}`;
  }
}

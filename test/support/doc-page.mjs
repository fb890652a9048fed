import fs from 'node:fs';
import path from 'node:path';
import { CHECKOUT } from './project.mjs';

const FENCE = /^```(.*)\n([^]*?)^```$/gm;
const FILE_NAME = /^\/\/ ([\w@./-]+\.\w+)\n/;

/** The README and the pages directly under docs/. */
export function allPages() {
  const names = ['README.md', ...fs.readdirSync(path.join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
  return names.map((name) => ({ name, text: fs.readFileSync(path.join(CHECKOUT, name), 'utf8') }));
}

/**
 * The examples of a page. A block whose first line is a comment with a path is a file. The blocks tagged `output` and
 * `diagnostics` that come next are what those files print and report, and the file after them starts a new example.
 * With the tag `continued` as well, the example also has the files of the one before it.
 */
export function examplesOf(text) {
  const examples = [];
  for (const { 1: info, 2: body, index } of text.matchAll(FENCE)) {
    const tags = info.split(' ');
    const result = tags.find((tag) => tag === 'output' || tag === 'diagnostics');
    const file = FILE_NAME.exec(body)?.[1];
    if (result) {
      const example = examples.at(-1);
      example.expected[result] = body.trim();
      if (tags.includes('continued')) example.files = { ...examples.at(-2).files, ...example.files };
    } else if (file) {
      const isOpen = examples.length > 0 && Object.keys(examples.at(-1).expected).length === 0;
      if (!isOpen) examples.push({ line: text.slice(0, index).split('\n').length, files: {}, expected: {} });
      examples.at(-1).files[file] = body;
    }
  }
  return examples;
}

/** The targets of a page's links to files of the project, each as `[path, anchor]`. */
export function linksOf(text) {
  const prose = text.replace(FENCE, '').replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g), ([, target]) => target.split('#'));
}

/** The anchors that GitHub gives a page's headings. */
export function anchorsOf(text) {
  return Array.from(text.replace(FENCE, '').matchAll(/^#+ (.+)$/gm), ([, heading]) => heading.toLowerCase().replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

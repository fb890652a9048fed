import type { ResolvedConfig, Rolldown } from 'vite' with { 'resolution-mode': 'import' };
import { isItd } from '../../syntax/file-kinds';
import type { Session, WovenFile } from '../session';
import { sourceMapOf } from '../source-map';
import { NAME } from './host';
import { fileOf, SOURCE_ID } from './ids';

/** What Vite gets for a woven file. */
export async function resultOf({ file, text, pieces }: WovenFile, config: ResolvedConfig): Promise<Rolldown.SourceDescription | undefined> {
  const map = pieces && (config.command === 'serve' || config.build.sourcemap) ? sourceMapOf(pieces) : undefined;
  if (!isItd(file)) return pieces && { code: text, map };
  const { transformWithOxc } = await import('vite');
  if (!config.oxc || !transformWithOxc) return { code: text, map, moduleType: 'js' };
  // Vite lowers decorators and new syntax by a file's extension, and knows no `.itd`.
  const { decorator, target, assumptions } = config.oxc;
  const lowered = await transformWithOxc(text, `${file}.ts`, { lang: 'js', decorator, target, assumptions, sourcemap: map !== undefined }, map, config);
  return { code: lowered.code, map: lowered.map, moduleType: 'js' };
}

/** The search for dependencies runs none of Vite's plugins, so it gets one of its own. Mistakes are reported when the module is served. */
export function scannerPlugin(current: () => { session: Session; config: ResolvedConfig }): Rolldown.Plugin {
  return {
    name: `${NAME}:scan`,
    transform: {
      filter: { id: SOURCE_ID },
      handler(text, id) {
        const { session, config } = current();
        const file = fileOf(id, config);
        if (file === undefined) return undefined;
        const woven = session.weave(file, text);
        return { code: woven.failed ? '' : woven.text, map: null, ...(isItd(file) && { moduleType: 'js' }) };
      },
    },
  };
}

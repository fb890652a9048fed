import type { LoaderContext } from 'webpack';
import { WeavingError } from '../../diagnostics/print';
import { isItd } from '../../syntax/file-kinds';
import { inlineMapComment, sourceMapOf, type SourceMap } from '../source-map';
import { hostOf } from './host';

function isFollowedBy({ loaders, loaderIndex }: LoaderContext<object>, name: string): boolean {
  return loaders.slice(0, loaderIndex).some(({ path }) => path.split(/[\\/]/).includes(name));
}

/** The webpack loader: `use: ['babel-loader', 'babel-plugin-intertype/loader']`. */
function loader(this: object, text: string, earlierMap?: object | string, meta?: object): void {
  const context = this as LoaderContext<object>;
  const host = hostOf(context);
  const woven = host.weave(context, text);
  if (woven.failed) return context.callback(new WeavingError(woven.findings, host.session.root));

  // These two choose their parser by the file's extension, and know no `.itd`.
  if (isItd(context.resourcePath) && (isFollowedBy(context, 'ts-loader') || isFollowedBy(context, 'esbuild-loader'))) context.resourcePath += '.ts';
  if (!woven.pieces) return context.callback(null, text, earlierMap as SourceMap & { file: string }, meta as never);
  const earlier = earlierMap ? { file: woven.file, map: earlierMap } : undefined;
  const map = context.sourceMap ? { ...sourceMapOf(woven.pieces, earlier), file: context.resourcePath } : undefined;
  // esbuild takes a map from the text alone.
  context.callback(null, woven.text + (map && isFollowedBy(context, 'esbuild-loader') ? inlineMapComment(map) : ''), map);
}

export = loader;

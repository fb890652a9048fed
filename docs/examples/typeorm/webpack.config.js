import { fileURLToPath } from 'node:url';

export default {
  mode: 'production',
  target: 'node20',
  entry: './src/main.ts',
  output: { path: fileURLToPath(new URL('out/webpack', import.meta.url)), filename: 'main.cjs' },
  resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
  module: {
    rules: [{ test: /\.(ts|itd)$/, loader: 'babel-loader', options: { rootMode: 'upward' } }],
  },
  // TypeORM finds its database driver at run time, so it stays in node_modules.
  externals: { typeorm: 'commonjs typeorm' },
  stats: { all: false, errors: true, warnings: true },
};

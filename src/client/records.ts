import { RecordReader } from '../search/record-reader.ts';
import { loadJson, loadNames, once } from './data.ts';

export const recordReader = (): Promise<RecordReader> =>
  once('records', async () => new RecordReader((await loadNames()).records, loadJson));

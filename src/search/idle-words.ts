/** Words that make a question of a name, and ask for nothing themselves. The browser shares this module. */

const GRAMMAR =
  'a about after all also an and any anything are as at be been before between both but by can could did do does during each else ever every everything for from get give had has have how i if in into is it its last latest list me must my need needs of on or our please same should show tell than that the their them then there these they this those to together us versus vs want was we were what when where whether which who whom whose why will with would you';
const ASKING =
  'affect affects appear appears call called calls change changed compare contain contains create created creates depend depends executed feed feeds find look mention mentions produce produced produces ran read reads released happened tested re-run rerun run running runs search touch touches update updated updates use used uses using write writes writing written wrote';
const KINDS =
  'database dataset datasets dated db2 dd disp dsn dsname exec file files input inputs jcl job jobs library log logs member members old output outputs pgm proc program programs rel release releases report reports revised shr step steps';

const IDLE_WORDS = new Set([GRAMMAR, ASKING, KINDS].join(' ').split(' '));

export const isIdleWord = (word: string): boolean =>
  IDLE_WORDS.has(word.toLowerCase().replace(/['’](?:s|re|ve|d)$/, ''));

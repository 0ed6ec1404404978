import { typeNameProperty } from '../code-index';

/** What WXS has of the members of JavaScript's own types. */
export const viewScriptMembers =
  /^(constructor|length|toString|valueOf|concat|join|pop|push|reverse|shift|slice|sort|splice|unshift|(i|lastI)ndexOf|every|some|forEach|map|filter|reduce(Right)?|char(Code)?At|localeCompare|match|replace|search|split|substring|trim|to(?!Sorted|Reversed|Spliced|WellFormed)[A-Z]\w+|[gs]et[A-Z]\w+|exec|test|source|global|ignoreCase|multiline)$/;

/**
 * Functions that compiled code calls. Each file carries those that it needs, so that it runs in
 * every container, whenever that was built. G, X and P are the runtime's.
 */
const helpers = {
  /** A field of data, which is never a function or a way to one. */
  $field: `(o,k,mayRun)=>{const v=k==null||k==="__proto__"||k==="prototype"||k==="caller"?undefined:o?.[k];return mayRun||typeof v!=="function"?v:undefined}`,

  $own: '(o,k)=>Object.hasOwn(X(o),k)?o[k]:undefined',

  /** Values are copied on their way into WXS and out of it. */
  $call: '(f,a)=>typeof f==="function"?P(()=>$copy(P(f)(...$copy(a))))():undefined',
  $copy: `v=>{if(typeof v!=="object"||!v)return typeof v==="function"?null:v;if(Array.isArray(v))return[...v].map($copy);if(v instanceof Date||v instanceof RegExp)return new v.constructor(v);const o={...v};for(const k in o){const x=o[k];if(typeof x==="object"||typeof x==="function")o[k]=$copy(x)}return o}`,

  /** Where an object starts with a spread, WeChat puts the keys of its second part first. */
  $merge: '(a,b)=>({...b,...a,...b})',

  /**
   * Looks among the imports that were passed on the way here, then all the file's imports, then those
   * of the includes that were passed. In each group the latest comes first.
   */
  $find: `(n,S,file,imports)=>{const passed=tag=>S.filter(s=>s[0]===tag&&s[1]===file).map(s=>s[2]).reverse();for(const path of[...passed("import"),...imports,...passed("include")]){const f=G[path]?._?.[n];if(f)return f}}`,

  /** The engine marks a spliced list by its prototype. Any of its items may have moved. */
  $spliced: 'u=>u&&Array.isArray(Object.getPrototypeOf(u))||u',

  /** The changes of an object, from those of its parts. */
  $union: `l=>{let all;for(const u of l){if(u===true)return u;for(const k in u)if(u[k])(all??=Object.create(null))[k]=all[k]?true:u[k]}return all}`,

  /** Calls the engine's loop, which follows changes by position and counts in whole numbers. */
  $loop: `(F,l,key,u,path,each)=>F(typeof l==="number"?Math.ceil(l):l,key,Array.isArray(l)?u:u&&true,path,each)`,

  /** In WXS, 1 and "1" are different keys, and a value has only the members that WXS gives it. */
  $key: `(o,k)=>{const isList=typeof o==="string"||typeof o==="object"&&o&&Symbol.iterator in o;if(typeof k==="number")return isList?k:"#"+k;if(k==null)return "#";k=""+k;return(isList&&/^\\d+$/.test(k))||k in Object(o)&&!Object.hasOwn(o,k)&&!$members.test(k)?"#"+k:k==="constructor"&&!Object.hasOwn(Object(o),k)?"${typeNameProperty}":k}`,
  $members: String(viewScriptMembers),
  $same: 'v=>v',

  $json: '{parse:t=>t===undefined?t:JSON.parse(t),stringify:v=>JSON.stringify($copy(v))}',
};

/** Declares, on one line, the helpers that the code names and those that they name. */
export function declareHelpers(code: string): string {
  const namesIn = (text: string) => Object.keys(helpers).filter((name) => text.includes(name));
  const needed = new Set(namesIn(code));
  const declarations: string[] = [];

  for (const name of needed) {
    const body = helpers[name as keyof typeof helpers];

    declarations.push(`const ${name}=${body};`);

    for (const other of namesIn(body)) needed.add(other);
  }

  return declarations.join('');
}

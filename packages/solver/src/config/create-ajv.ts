import { Ajv } from 'ajv';

/** The validator of plugins' options. */
export function createAjv(): Ajv {
  return new Ajv({
    // Compiling the meta-schema would double the wait, and strict mode finds the usual slips.
    meta: false,
    validateSchema: false,
    // A schema is used a few times, so tidying its code would cost more than it saves.
    code: { optimize: false },
    validateFormats: false,
    strictTypes: false,
    strictTuples: false,
    allowUnionTypes: true,
    useDefaults: true,
    verbose: true,
    keywords: ['defaultFrom'],
  });
}

// The modules that build.mjs makes: an image, with its code in base64.
declare module 'compiled-lessons:*' {
  type Image = import('../../src/wasm/image').Image;
  type Variant = Omit<Image['variants'][number], 'code'> & { readonly code: string };
  const image: Omit<Image, 'variants'> & { readonly variants: readonly Variant[] };
  export default image;
}

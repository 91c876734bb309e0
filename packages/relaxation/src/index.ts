// This package serves the other gfd packages, through internal.ts. It promises users nothing.
export {};

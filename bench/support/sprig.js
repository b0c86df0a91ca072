// This checkout's build or, in a process with the flags of released.js, the released library; see package.json.
export * from '#sprig';

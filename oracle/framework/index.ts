export * from './bytes';
export * from './chooser';
export * from './compare';
export * from './compiled';
export * from './native';
export * from './recording';
export * from './suite';

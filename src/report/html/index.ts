export { explainStep } from './explain';
export { describeEnding, describeWait } from './explain-processes';
export { type HtmlReport, renderHtml, REPORT_DATA_ID } from './page';
export { MAX_RECORDED_EVENTS, Recorder } from './recorder';
export * from './recording';

import { ArgumentError } from '../../src/base';
import { LESSONS } from '../lessons';
import { lessonState, readLink } from '../model/link';
import { App } from './app';
import '../viewer/theme.css';
import '../viewer/viewer.css';
import './app.css';
import './findings.css';
import './forms.css';

const app = new App(document.body);

function openAddress(): void {
  const first = lessonState(LESSONS[0].id);
  try {
    app.open(location.hash ? readLink(location.hash) : first);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    app.open(first, `Could not open the ${error.message}`);
  }
}

addEventListener('hashchange', openAddress);
openAddress();

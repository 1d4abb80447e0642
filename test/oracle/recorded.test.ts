import { suites } from '../../oracle/suites';
import { compiles, testRecording } from './replaying';

suites.filter((suite) => !compiles(suite)).forEach(testRecording);

import { suites } from '../../oracle/suites';
import { compiles, testRecording } from './replaying';

suites.filter(compiles).forEach(testRecording);

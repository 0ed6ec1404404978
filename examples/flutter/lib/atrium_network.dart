import 'dart:async';
import 'dart:io';
import 'dart:typed_data';

import 'atrium_link.dart';

/// Programs' connections. The shell judges each address and keeps the cookies, so this client
/// follows no redirect and shares nothing with the app's own.
class AtriumNetwork {
  AtriumNetwork(this._notify);

  final void Function(String method, Fields params) _notify;
  final _client = _OneHopClient();
  final _aborts = <int, void Function()>{};

  /// Null while it connects.
  final _sockets = <int, WebSocket?>{};
  var _isClosed = false;

  Future<Fields> request(int id, Fields params) => _explained(() async {
    HttpClientRequest? request;
    StreamIterator<List<int>>? chunks;

    _aborts[id] = () {
      request?.abort(const AtriumError('abort'));
      chunks?.cancel();
    };

    try {
      request = await _client.openUrl(params['method'] as String, Uri.parse('${params['url']}'));

      // An abort before `close` would otherwise be an error that nobody hears.
      request.done.ignore();

      // It was aborted while it connected.
      if (!_aborts.containsKey(id)) request.abort(const AtriumError('abort'));

      final body = params['body'] as Uint8List? ?? Uint8List(0);

      _headersOf(params).forEach(request.headers.set);
      request.contentLength = body.length;
      request.add(body);

      final response = await request.close();
      final received = BytesBuilder(copy: false);
      final headers = <List<String>>[];

      response.headers.forEach((name, all) => headers.addAll(all.map((value) => [name, value])));

      for (chunks = StreamIterator(response); await chunks.moveNext();) {
        received.add(chunks.current);

        if (received.length > (params['maxBytes'] as int)) {
          throw AtriumError('the reply is larger than ${params['maxBytes']} bytes');
        }
      }

      return {'status': response.statusCode, 'headers': headers, 'body': received.takeBytes()};
    } catch (_) {
      abort(id);
      rethrow;
    } finally {
      _aborts.remove(id);
    }
  });

  void abort(int id) => _aborts.remove(id)?.call();

  Future<void> openSocket(Fields params) => _explained(() async {
    final number = params['socket'] as int;
    final protocols = (params['protocols'] as List).cast<String>();
    final WebSocket socket;

    _sockets[number] = null;

    try {
      socket = await WebSocket.connect(
        '${params['url']}',
        protocols: protocols.isEmpty ? null : protocols,
        headers: _headersOf(params),
        customClient: _client,
      );
    } catch (_) {
      _sockets.remove(number);
      rethrow;
    }

    if (!_sockets.containsKey(number)) {
      socket.close().ignore();

      throw const AtriumError('closed before it was connected');
    }

    _sockets[number] = socket;

    // In a later turn, since the shell must hear that it is open before its first message.
    Timer.run(() => _listen(number, socket));
  });

  void sendSocket(Fields params) => _sockets[params['socket']]?.add(params['data']);

  void closeSocket(Fields params) => _sockets
      .remove(params['socket'])
      ?.close(params['code'] as int, params['reason'] as String)
      .ignore();

  void close() {
    _isClosed = true;

    for (final socket in _sockets.values) {
      socket?.close(WebSocketStatus.goingAway).ignore();
    }

    _sockets.clear();
    _client.close(force: true);
  }

  void _listen(int number, WebSocket socket) {
    // A later load of the page numbers its sockets from one again.
    void tell(String method, Fields params) {
      if (!_isClosed) _notify(method, {'socket': number, ...params});
    }

    socket.listen(
      (data) => tell('socketMessage', {'data': data is String ? data : Uint8List.fromList(data)}),
      // The end follows, with its code.
      onError: (_) {},
      onDone: () {
        _sockets.remove(number);
        tell('socketClosed', {'code': socket.closeCode, 'reason': socket.closeReason});
      },
    );
  }
}

Map<String, String> _headersOf(Fields params) => {
  for (final [name, value] in (params['headers'] as List).cast<List>()) name: value,
};

/// These are about the program's own request, so it may read them.
Future<T> _explained<T>(Future<T> Function() work) async {
  try {
    return await work();
  } on IOException catch (error) {
    throw AtriumError('$error');
  } on FormatException catch (error) {
    throw AtriumError(error.message);
  }
}

/// `WebSocket.connect` would follow a redirect to any host, and has no option against it.
class _OneHopClient implements HttpClient {
  final _inner = HttpClient()
    ..connectionTimeout = const Duration(seconds: 60)
    ..maxConnectionsPerHost = 10;

  @override
  Future<HttpClientRequest> openUrl(String method, Uri url) async =>
      (await _inner.openUrl(method, url))..followRedirects = false;

  @override
  void close({bool force = false}) => _inner.close(force: force);

  @override
  dynamic noSuchMethod(Invocation invocation) => super.noSuchMethod(invocation);
}

function batches(N, K, P, Q)
%BATCHES Checks that cfar_detect gives a batch what it gives each cell and filter alone.
    randn('state', 1);
    draw = @(varargin) complex(randn(varargin{:}), randn(varargin{:}));
    rest = repmat({draw(N, Q)}, 1, Q > 0);
    for sizes = [N, N, N; 3, P, 1; 1, 2, 1]'
        [M, F, pages] = deal(sizes(1), sizes(2), sizes(3));
        [z, training, bank] = deal(draw(N, M) .* logspace(0, 2, M), draw(N, K, pages), squeeze(draw(N, P, F)));
        [detected, beta, t] = cfar_detect(z, training, bank, rest{:});
        assert(islogical(detected) && isequal(size(detected), size(beta), size(t), [M, F]));
        for m = 1:M
            for f = 1:F
                [d, b, s] = cfar_detect(z(:, m).', training(:, :, min(m, pages)), bank(:, (f - 1) * P + (1:P)), rest{:});
                assert([d, b, s], [detected(m, f), beta(m, f), t(m, f)], -1e-8);
            end
        end
    end
    training = draw(N, K, 3);
    training(:, :, 2) = 0;
    fail('cfar_detect(draw(N, 2), training, bank, rest{:})', 'must be');
    fail('cfar_detect(draw(N, 3), training, bank, rest{:})', 'cell 2 are singular');
end
